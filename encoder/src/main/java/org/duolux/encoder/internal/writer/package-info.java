/** What the public writer asks of the encoder. */
@NullMarked
package org.duolux.encoder.internal.writer;

import org.jspecify.annotations.NullMarked;
