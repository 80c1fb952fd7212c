/** The HDR visible difference predictor (Mantiuk, Daly, Myszkowski and Seidel 2005), a stage to a file. */
@NullMarked
package org.duolux.metrics.internal.vdp;

import org.jspecify.annotations.NullMarked;
