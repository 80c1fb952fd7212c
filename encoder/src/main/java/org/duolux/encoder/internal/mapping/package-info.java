/** The ways to map a master into a base that the decoder can undo. */
@NullMarked
package org.duolux.encoder.internal.mapping;

import org.jspecify.annotations.NullMarked;
