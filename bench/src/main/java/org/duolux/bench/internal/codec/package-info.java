/** The codecs that a run compares, but for the rivals: Duolux, the anchors and outside programs. */
@NullMarked
package org.duolux.bench.internal.codec;

import org.jspecify.annotations.NullMarked;
