/** Planes of samples and the operations on them that several measures share. */
@NullMarked
package org.duolux.metrics.internal.plane;

import org.jspecify.annotations.NullMarked;
