/** What is remembered about users, in RocksDB and in versioned formats. */
@NullMarked
package dev.weir.topology.internal.users.state;

import org.jspecify.annotations.NullMarked;
