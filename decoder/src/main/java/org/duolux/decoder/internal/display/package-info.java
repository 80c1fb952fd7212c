/** From decoded light to what a display takes: a lower peak, and a transfer function. */
@NullMarked
package org.duolux.decoder.internal.display;

import org.jspecify.annotations.NullMarked;
