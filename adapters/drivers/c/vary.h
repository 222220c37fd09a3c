/* One block of pairs under several masks. A result that is one of its operands takes one byte. */
enum { CHOICE_FIRST, CHOICE_SECOND, CHOICE_OTHER };

static inline void take_masked(value *to, const byte *from, uint64_t flips) {
  uint64_t bits = 0;
  copy_little_endian(to, from, sizeof *to);
  memcpy(&bits, to, sizeof *to);
  bits ^= flips;
  memcpy(to, &bits, sizeof *to);
}

static void call_member(const value *mask, uint32_t count) {
  size_t choices_at = reply_length;
  /* Unlike the globals, these can stay in registers. */
  const byte *in = next_in;
  uint64_t flips = 0;
  memcpy(&flips, mask, sizeof *mask);
  extend_reply(count);
  for (uint32_t done = 0; done < count; done += CHUNK) {
    byte choices[CHUNK];
    for (uint32_t i = 0; i < CHUNK; i++, in += 2 * WIRE_BYTES) {
      take_masked(&first_operands[i], in, flips);
      take_masked(&second_operands[i], in + WIRE_BYTES, flips);
    }
    fpminmax_scalars(first_operands, second_operands, third_operands, results, CHUNK);
    for (uint32_t i = 0; i < CHUNK; i++) {
      /* Without a branch on the operand, which no processor could predict. */
      int is_not_first = !same_value(&results[i], &first_operands[i]);
      choices[i] = (byte)(is_not_first + (is_not_first & !same_value(&results[i], &second_operands[i])));
      if (choices[i] == CHOICE_OTHER) put_value(&results[i]);
    }
    memcpy(reply.bytes + choices_at + done, choices, CHUNK);
  }
}

static void vary(uint32_t count) {
  uint32_t members = take_word();
  const byte *masks = next_in;
  for (uint32_t member = 0; member < members; member++) {
    value mask;
    next_in = masks + member * WIRE_BYTES;
    take_value(&mask);
    next_in = masks + members * WIRE_BYTES;
    call_member(&mask, count);
  }
}
