/** Holds the encoder to perceptual limits on generated scenes. */
@NullMarked
package org.duolux.conformance.internal.encoding;

import org.jspecify.annotations.NullMarked;
