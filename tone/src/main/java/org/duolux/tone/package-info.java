/** The choice of how a master becomes an SDR picture. */
@NullMarked
package org.duolux.tone;

import org.jspecify.annotations.NullMarked;
