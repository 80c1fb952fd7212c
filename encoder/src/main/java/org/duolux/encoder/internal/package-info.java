/** The encoder as a whole: the order of its stages, and what it is told. */
@NullMarked
package org.duolux.encoder.internal;

import org.jspecify.annotations.NullMarked;
