/** JPEG, which is only read. */
@NullMarked
package org.duolux.media.internal.jpeg;

import org.jspecify.annotations.NullMarked;
