/** Portable float maps. */
@NullMarked
package org.duolux.media.internal.pfm;

import org.jspecify.annotations.NullMarked;
