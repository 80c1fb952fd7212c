/** Planes of floats, and the filters and solvers that tone mapping and expansion share. */
@NullMarked
package org.duolux.encoder.internal.field;

import org.jspecify.annotations.NullMarked;
