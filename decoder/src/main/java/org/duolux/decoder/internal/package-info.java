/** Decoding of whole streams: ordering, checking, seeking and concealment. */
@NullMarked
package org.duolux.decoder.internal;

import org.jspecify.annotations.NullMarked;
