/** Inflation of chunks that are wholly in memory, where most of the time goes in reading a ZIP-compressed EXR. */
@NullMarked
package org.duolux.media.internal.image.deflate;

import org.jspecify.annotations.NullMarked;
