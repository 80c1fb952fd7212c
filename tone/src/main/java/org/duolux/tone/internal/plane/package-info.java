/** Planes of floats, and the filters and solvers that operators run on them. */
@NullMarked
package org.duolux.tone.internal.plane;

import org.jspecify.annotations.NullMarked;
