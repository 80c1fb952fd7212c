/** Stills and numbered sequences of them, as sources and sinks, whatever their format. */
@NullMarked
package org.duolux.media.internal.image;

import org.jspecify.annotations.NullMarked;
