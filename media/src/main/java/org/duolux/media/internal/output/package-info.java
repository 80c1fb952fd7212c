/** Writes HDR frames in whichever form the user names. {@code Outputs} is the way in. */
@NullMarked
package org.duolux.media.internal.output;

import org.jspecify.annotations.NullMarked;
