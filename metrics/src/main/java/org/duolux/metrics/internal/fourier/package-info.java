/** Filtering in the frequency domain, for pictures of any size. HDR-VDP needs about ninety transforms a frame. */
@NullMarked
package org.duolux.metrics.internal.fourier;

import org.jspecify.annotations.NullMarked;
