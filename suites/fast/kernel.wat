;; Groups calls by what their call class records (oracle/call-class.ts), and decodes replies to `vary`.
;; A value is one word or two. Its "head" is its top 32 bits, and its "rest" the word below, or 0.
(module
  ;; Room for 8,192 calls. kernel.ts fills and reads the parts that are exported.
  (memory (export "memory") 16)
  (global $operands (export "operands") i32 (i32.const 0x00000))
  (global $results (export "results") i32 (i32.const 0x20000))
  ;; A byte from 0 to 3 for each call. Calls with different marks are kept apart.
  (global $marks (export "marks") i32 (i32.const 0x30000))
  ;; Seven vectors: the six heads after which a class of magnitude ends, and a NaN's payload mask.
  (global $bounds (export "bounds") i32 (i32.const 0x32000))
  ;; For each group, in 16 bits, its first call and its number of calls.
  (global $firsts (export "firsts") i32 (i32.const 0x34000))
  (global $counts (export "counts") i32 (i32.const 0x38000))
  ;; A family's pairs, a vector of one member's mask, and the reply for that member.
  (global $pairs (export "pairs") i32 (i32.const 0x48000))
  (global $mask (export "mask") i32 (i32.const 0x68000))
  (global $reply (export "reply") i32 (i32.const 0x69000))
  ;; 18 bits in a word for each call, and a 16-bit counter for each key, which is 0 between batches.
  (global $keys i32 (i32.const 0x40000))
  (global $counters i32 (i32.const 0x80000))

  ;; In three bits, how many bounds the magnitude passes. A true comparison is -1.
  (func $kind (param $head v128) (param $rest v128) (result v128) (local $size v128)
    ;; Where there is a rest, no class begins at an odd head, so the lowest bit can stand for it.
    (local.set $size (v128.or (local.get $head) (i32x4.min_u (local.get $rest) (v128.const i32x4 1 1 1 1))))
    (i32x4.neg (i32x4.gt_s (local.get $size) (v128.load offset=0 (global.get $bounds))))
    (i32x4.sub (i32x4.gt_s (local.get $size) (v128.load offset=16 (global.get $bounds))))
    (i32x4.sub (i32x4.gt_s (local.get $size) (v128.load offset=32 (global.get $bounds))))
    (i32x4.sub (i32x4.gt_s (local.get $size) (v128.load offset=48 (global.get $bounds))))
    (i32x4.sub (i32x4.gt_s (local.get $size) (v128.load offset=64 (global.get $bounds))))
    (i32x4.sub (i32x4.gt_s (local.get $size) (v128.load offset=80 (global.get $bounds)))))

  (func $makeKeys (param $count i32) (param $isWide i32) (param $shift i32)
    (local $call i32) (local $at i32) (local $from i32) (local $early v128) (local $late v128)
    (local $a v128) (local $b v128) (local $result v128)
    (local $restOfA v128) (local $restOfB v128) (local $rest v128)
    (local $magnitude v128) (local $shared v128) (local $sameHead v128)
    (local $kinds v128) (local $allNormal v128) (local $floor v128) (local $ceiling v128)
    (local.set $magnitude (i32x4.splat (i32.const 0x7fffffff)))
    (local.set $floor (i32x4.max_s (v128.load (global.get $bounds)) (v128.load offset=16 (global.get $bounds))))
    (local.set $ceiling (v128.load offset=32 (global.get $bounds)))
    (local.set $allNormal (i32x4.mul (call $kind (local.get $ceiling) (local.get $rest)) (i32x4.splat (i32.const 0x111))))
    (loop $next
      (local.set $at (i32.shl (local.get $call) (i32.add (i32.const 2) (local.get $isWide))))
      (local.set $from (i32.add (global.get $operands) (i32.shl (local.get $at) (i32.const 1))))
      (local.set $at (i32.add (global.get $results) (local.get $at)))
      ;; These two shuffles take the even and the odd words of two vectors.
      (local.set $early (v128.load (local.get $from)))
      (local.set $late (v128.load offset=16 (local.get $from)))
      (local.set $a (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $early) (local.get $late)))
      (local.set $b (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31 (local.get $early) (local.get $late)))
      (if (local.get $isWide)
        (then
          ;; So far $a holds the rests of two pairs and $b their heads; the other two follow.
          (local.set $early (v128.load offset=32 (local.get $from)))
          (local.set $late (v128.load offset=48 (local.get $from)))
          (local.set $rest (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $early) (local.get $late)))
          (local.set $result (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31 (local.get $early) (local.get $late)))
          (local.set $restOfA (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $a) (local.get $rest)))
          (local.set $restOfB (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31 (local.get $a) (local.get $rest)))
          (local.set $a (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $b) (local.get $result)))
          (local.set $b (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31 (local.get $b) (local.get $result)))
          (local.set $early (v128.load (local.get $at)))
          (local.set $late (v128.load offset=16 (local.get $at)))
          (local.set $rest (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $early) (local.get $late)))
          (local.set $result (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31 (local.get $early) (local.get $late))))
        (else
          (local.set $a (i32x4.shl (local.get $a) (local.get $shift)))
          (local.set $b (i32x4.shl (local.get $b) (local.get $shift)))
          (local.set $result (i32x4.shl (v128.load (local.get $at)) (local.get $shift)))))

      ;; The three signs, in bits 11, 7 and 3. From here on the heads are magnitudes.
      (local.set $kinds (i32x4.shl (i32x4.shr_u (local.get $a) (i32.const 31)) (i32.const 11)))
      (local.set $kinds (v128.or (local.get $kinds) (i32x4.shl (i32x4.shr_u (local.get $b) (i32.const 31)) (i32.const 7))))
      (local.set $kinds (v128.or (local.get $kinds) (i32x4.shl (i32x4.shr_u (local.get $result) (i32.const 31)) (i32.const 3))))
      (local.set $a (v128.and (local.get $a) (local.get $magnitude)))
      (local.set $b (v128.and (local.get $b) (local.get $magnitude)))
      (local.set $result (v128.and (local.get $result) (local.get $magnitude)))
      ;; Most values of a long run are normal numbers, which two comparisons tell.
      (i32x4.gt_s (i32x4.min_s (i32x4.min_s (local.get $a) (local.get $b)) (local.get $result)) (local.get $floor))
      (i32x4.lt_s (i32x4.max_s (i32x4.max_s (local.get $a) (local.get $b)) (local.get $result)) (local.get $ceiling))
      (if (result v128) (i32x4.all_true (v128.and))
        (then (local.get $allNormal))
        (else
          (call $kind (local.get $a) (local.get $restOfA))
          (v128.or (i32x4.shl (i32.const 4)) (call $kind (local.get $b) (local.get $restOfB)))
          (v128.or (i32x4.shl (i32.const 4)) (call $kind (local.get $result) (local.get $rest)))))
      (local.set $kinds (v128.or (local.get $kinds)))

      (i32.add (global.get $keys) (i32.shl (local.get $call) (i32.const 2)))
      ;; The key grows on the stack: it is shifted, and a true comparison subtracts -1.
      (i32x4.extend_low_i16x8_u (v128.load8x8_u (i32.add (global.get $marks) (local.get $call))))
      (v128.or (i32x4.shl (i32.const 12)) (local.get $kinds))

      ;; Whose bits the result shares: those of the magnitude, or for a NaN of the payload.
      (local.set $shared (v128.bitselect (v128.load offset=96 (global.get $bounds)) (local.get $magnitude)
        (i32x4.gt_s
          (v128.or (local.get $result) (i32x4.min_u (local.get $rest) (v128.const i32x4 1 1 1 1)))
          (v128.load offset=48 (global.get $bounds)))))
      (local.set $result (v128.and (local.get $result) (local.get $shared)))
      (i32x4.sub (i32x4.shl (i32.const 1)) (v128.and
        (i32x4.eq (local.get $result) (v128.and (local.get $a) (local.get $shared)))
        (i32x4.eq (local.get $rest) (local.get $restOfA))))
      (i32x4.sub (i32x4.shl (i32.const 1)) (v128.and
        (i32x4.eq (local.get $result) (v128.and (local.get $b) (local.get $shared)))
        (i32x4.eq (local.get $rest) (local.get $restOfB))))

      ;; Which operand has the larger magnitude, if either.
      (local.set $sameHead (i32x4.eq (local.get $a) (local.get $b)))
      (i32x4.sub (i32x4.shl (i32.const 1)) (v128.or
        (i32x4.gt_s (local.get $a) (local.get $b))
        (v128.and (local.get $sameHead) (i32x4.gt_u (local.get $restOfA) (local.get $restOfB)))))
      (i32x4.sub (i32x4.shl (i32.const 1))
        (v128.and (local.get $sameHead) (i32x4.eq (local.get $restOfA) (local.get $restOfB))))
      (v128.store)

      (local.set $call (i32.add (local.get $call) (i32.const 4)))
      (br_if $next (i32.lt_u (local.get $call) (local.get $count)))))

  ;; Takes at least one call, and gives the number of groups. They are in order of their first calls.
  (func (export "group") (param $count i32) (param $isWide i32) (param $shift i32) (result i32)
    (local $call i32) (local $counter i32) (local $before i32) (local $end i32) (local $at i32)
    (call $makeKeys (local.get $count) (local.get $isWide) (local.get $shift))
    (loop $next
      (local.set $counter (i32.add (global.get $counters) (i32.shl
        (i32.load (i32.add (global.get $keys) (i32.shl (local.get $call) (i32.const 2))))
        (i32.const 1))))
      (local.set $before (i32.load16_u (local.get $counter)))
      (i32.store16 (local.get $counter) (i32.add (local.get $before) (i32.const 1)))
      (if (i32.eqz (local.get $before)) (then
        (i32.store16 (i32.add (global.get $firsts) (local.get $end)) (local.get $call))
        (local.set $end (i32.add (local.get $end) (i32.const 2)))))
      (local.set $call (i32.add (local.get $call) (i32.const 1)))
      (br_if $next (i32.lt_u (local.get $call) (local.get $count))))
    (loop $next
      (local.set $call (i32.load16_u (i32.add (global.get $firsts) (local.get $at))))
      (local.set $counter (i32.add (global.get $counters) (i32.shl
        (i32.load (i32.add (global.get $keys) (i32.shl (local.get $call) (i32.const 2))))
        (i32.const 1))))
      (i32.store16 (i32.add (global.get $counts) (local.get $at)) (i32.load16_u (local.get $counter)))
      (i32.store16 (local.get $counter) (i32.const 0))
      (local.set $at (i32.add (local.get $at) (i32.const 2)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $end))))
    (i32.shr_u (local.get $end) (i32.const 1)))

  ;; Fills the operands and results from the pairs, the mask and the reply. Gives the bytes it took.
  (func (export "spellOut") (param $count i32) (param $valueBytes i32) (result i32)
    (local $at i32) (local $call i32) (local $others i32) (local $taken i32) (local $pairs v128)
    (local $bytes v128) (local $spread v128) (local $step i32) (local $shift i32)
    ;; A vector holds one wide pair or two narrow ones. For each byte of their results: where it is
    ;; in the first operand, and whose choice it follows.
    (local.set $shift (i32.ctz (local.get $valueBytes)))
    (local.set $step (i32.shr_u (i32.const 8) (local.get $shift)))
    (local.set $spread (i64x2.splat (select (i64.const 0) (i64.const 0x0101010100000000) (i32.and (local.get $step) (i32.const 1)))))
    (local.set $bytes (i8x16.add (i64x2.splat (i64.const 0x0706050403020100)) (i16x8.shl (local.get $spread) (i32.const 2))))
    (loop $next
      (local.set $pairs (v128.xor
        (v128.load (i32.add (global.get $pairs) (local.get $at))) (v128.load (global.get $mask))))
      (v128.store (i32.add (global.get $operands) (local.get $at)) (local.get $pairs))
      (v128.store64_lane 0 (i32.add (global.get $results) (i32.shr_u (local.get $at) (i32.const 1)))
        (i8x16.swizzle (local.get $pairs) (i8x16.add (local.get $bytes) (i16x8.shl
          (i8x16.swizzle (v128.load (i32.add (global.get $reply) (local.get $call))) (local.get $spread))
          (local.get $shift)))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $next (i32.lt_u (local.tee $call (i32.add (local.get $call) (local.get $step))) (local.get $count))))
    ;; Then the few results that are neither operand, looking at sixteen choices at a time.
    (local.set $call (i32.const 0))
    (local.set $taken (local.get $count))
    (loop $next
      (local.set $others (i8x16.bitmask (i8x16.gt_u
        (v128.load (i32.add (global.get $reply) (local.get $call))) (i8x16.splat (i32.const 1)))))
      (loop $other (if (local.get $others) (then
        (local.set $at (i32.shl (i32.add (local.get $call) (i32.ctz (local.get $others))) (local.get $shift)))
        (local.set $at (i32.add (global.get $results) (local.get $at)))
        (local.set $pairs (v128.load (i32.add (global.get $reply) (local.get $taken))))
        (if (i32.and (local.get $step) (i32.const 1))
          (then (v128.store64_lane 0 (local.get $at) (local.get $pairs)))
          (else (v128.store32_lane 0 (local.get $at) (local.get $pairs))))
        (local.set $taken (i32.add (local.get $taken) (local.get $valueBytes)))
        (local.set $others (i32.and (local.get $others) (i32.sub (local.get $others) (i32.const 1))))
        (br $other))))
      (br_if $next (i32.lt_u (local.tee $call (i32.add (local.get $call) (i32.const 16))) (local.get $count))))
    (local.get $taken)))
