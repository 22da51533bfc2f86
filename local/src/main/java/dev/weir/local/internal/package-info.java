/** A broker and a schema registry inside this process, on 127.0.0.1 only. Not API. */
@NullMarked
package dev.weir.local.internal;

import org.jspecify.annotations.NullMarked;
