/** Takes coding noise out of a decoded base, along motion and within the picture, before it is stretched to HDR. */
@NullMarked
package org.duolux.format.internal.restoration;

import org.jspecify.annotations.NullMarked;
