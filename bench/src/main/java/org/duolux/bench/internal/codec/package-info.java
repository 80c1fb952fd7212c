/** The codecs that a rate-distortion run compares: Duolux at some setting, and plain HDR10. */
@NullMarked
package org.duolux.bench.internal.codec;

import org.jspecify.annotations.NullMarked;
