/** The inner loops, each in a scalar version and a Vector API twin that gives the same bits. */
@NullMarked
package org.duolux.format.internal.kernel;

import org.jspecify.annotations.NullMarked;
