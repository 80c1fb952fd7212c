/** The normative path from a decoded base picture to Lu'v' planes. */
@NullMarked
package org.duolux.format.internal.prediction;

import org.jspecify.annotations.NullMarked;
