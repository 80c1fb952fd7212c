/** What the format's code stands on and does not define: threads, pools, and the choice of kernels. */
@NullMarked
package org.duolux.format.internal.support;

import org.jspecify.annotations.NullMarked;
