/** Statistics of the master, and how visible an error in it is. */
@NullMarked
package org.duolux.encoder.internal.analysis;

import org.jspecify.annotations.NullMarked;
