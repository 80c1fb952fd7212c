/** TIFF 6.0 and BigTIFF, with Adobe's floating-point extension (Technical Note 3) and Ward Larson's LogLuv. */
@NullMarked
package org.duolux.media.internal.tiff;

import org.jspecify.annotations.NullMarked;
