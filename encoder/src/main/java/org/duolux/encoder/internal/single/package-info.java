/** The one-layer mode: Lu'v' mapped straight into 12-bit planes. */
@NullMarked
package org.duolux.encoder.internal.single;

import org.jspecify.annotations.NullMarked;
