/** DPX (SMPTE ST 268-1 and 268-2). */
@NullMarked
package org.duolux.media.internal.dpx;

import org.jspecify.annotations.NullMarked;
