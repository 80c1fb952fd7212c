/** Stages, and the pictures that pass between them. */
@NullMarked
package org.duolux.encoder.internal.pipeline;

import org.jspecify.annotations.NullMarked;
