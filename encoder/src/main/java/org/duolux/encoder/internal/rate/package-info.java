/** Quality and bit rate. */
@NullMarked
package org.duolux.encoder.internal.rate;

import org.jspecify.annotations.NullMarked;
