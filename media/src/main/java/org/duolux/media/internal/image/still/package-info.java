/** What the readers and writers of all image formats share. */
@NullMarked
package org.duolux.media.internal.image.still;

import org.jspecify.annotations.NullMarked;
