/** A desktop player for Duolux files. It uses the public decoder API alone, and so is also an example of that. */
@NullMarked
package org.duolux.viewer.internal;

import org.jspecify.annotations.NullMarked;
