/** The pure-Java engine. */
@NullMarked
package org.duolux.decoder.internal.jcodec;

import org.jspecify.annotations.NullMarked;
