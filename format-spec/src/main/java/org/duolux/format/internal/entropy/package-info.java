/** The adaptive binary range coder. */
@NullMarked
package org.duolux.format.internal.entropy;

import org.jspecify.annotations.NullMarked;
