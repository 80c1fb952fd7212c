/** Brief statistics of frames, and the cuts between shots. */
@NullMarked
package org.duolux.tone.internal.shot;

import org.jspecify.annotations.NullMarked;
