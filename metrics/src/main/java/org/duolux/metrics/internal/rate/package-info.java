/** Rate-distortion curves and the Bjøntegaard difference between them. */
@NullMarked
package org.duolux.metrics.internal.rate;

import org.jspecify.annotations.NullMarked;
