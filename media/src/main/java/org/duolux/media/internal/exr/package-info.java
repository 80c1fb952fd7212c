/** Flat OpenEXR, after "OpenEXR File Layout" and the "Technical Introduction to OpenEXR". */
@NullMarked
package org.duolux.media.internal.exr;

import org.jspecify.annotations.NullMarked;
