/** Measures how a clip or a still differs from a reference. */
@NullMarked
package org.duolux.metrics;

import org.jspecify.annotations.NullMarked;
