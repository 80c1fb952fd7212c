/** Video as a source of masters and grades, whichever library reads it. */
@NullMarked
package org.duolux.media.internal.video;

import org.jspecify.annotations.NullMarked;
