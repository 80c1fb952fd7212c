/** Containers and codecs through the bundled FFmpeg libraries. No FFmpeg type leaves this package. */
@NullMarked
package org.duolux.media.internal.ffmpeg;

import org.jspecify.annotations.NullMarked;
