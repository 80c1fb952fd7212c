/** What every rival is built of: pictures of floats, video streams and side data, all in counted files. */
@NullMarked
package org.duolux.bench.internal.stream;

import org.jspecify.annotations.NullMarked;
