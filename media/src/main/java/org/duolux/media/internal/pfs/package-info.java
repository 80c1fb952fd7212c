/** The streams of pfstools: frames of float channels, each under a text header. */
@NullMarked
package org.duolux.media.internal.pfs;

import org.jspecify.annotations.NullMarked;
