/** Radiance pictures, RGBE and XYZE, after Ward's "Radiance File Formats". */
@NullMarked
package org.duolux.media.internal.radiance;

import org.jspecify.annotations.NullMarked;
