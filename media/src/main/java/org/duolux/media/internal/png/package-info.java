/** PNG, with the cICP chunk of its third edition. */
@NullMarked
package org.duolux.media.internal.png;

import org.jspecify.annotations.NullMarked;
