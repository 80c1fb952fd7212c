/** What readers and writers share: frames with their times, options, files that appear whole, and progress. */
@NullMarked
package org.duolux.media.internal;

import org.jspecify.annotations.NullMarked;
