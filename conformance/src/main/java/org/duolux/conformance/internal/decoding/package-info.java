/** Holds a decoder, ours or another program, to a vector's digests. */
@NullMarked
package org.duolux.conformance.internal.decoding;

import org.jspecify.annotations.NullMarked;
