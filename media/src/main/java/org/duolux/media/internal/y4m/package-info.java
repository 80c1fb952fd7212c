/** YUV4MPEG2 files and pipes. */
@NullMarked
package org.duolux.media.internal.y4m;

import org.jspecify.annotations.NullMarked;
