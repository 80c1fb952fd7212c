/** Opens whatever the user names as a master, a grade or SDR footage; and synthetic scenes. */
@NullMarked
package org.duolux.media.internal.input;

import org.jspecify.annotations.NullMarked;
