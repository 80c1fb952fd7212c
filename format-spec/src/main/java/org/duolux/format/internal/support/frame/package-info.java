/** Planar pictures: their geometry, Y'CbCr and Lu'v' samples, and conversion to and from linear light. */
@NullMarked
package org.duolux.format.internal.support.frame;

import org.jspecify.annotations.NullMarked;
