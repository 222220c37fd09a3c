/* What a generated call may use. It follows the subject's source, and includes nothing. */

/* An address between two elements is none of them. */
FPMINMAX_INLINE fpminmax_position fpminmax_position_of(const void *fpminmax_found, const void *fpminmax_first,
                                                       fpminmax_distance fpminmax_step) {
  fpminmax_distance fpminmax_bytes = (fpminmax_distance)((fpminmax_size)fpminmax_found - (fpminmax_size)fpminmax_first);
  if (fpminmax_bytes % fpminmax_step || (!fpminmax_found && fpminmax_first)) return FPMINMAX_NO_POSITION;
  return fpminmax_bytes / fpminmax_step;
}

/* A subject that appends to its output leaves it twice as long. */
FPMINMAX_INLINE void fpminmax_copy_back(void *fpminmax_to, fpminmax_size fpminmax_room, const void *fpminmax_from,
                                        fpminmax_size fpminmax_count, fpminmax_size fpminmax_each) {
  fpminmax_size fpminmax_skipped = fpminmax_count == 2 * fpminmax_room ? fpminmax_room : 0;
  if (fpminmax_count > fpminmax_room) fpminmax_count = fpminmax_room;
  if (fpminmax_count == 0) return;
  __builtin_memmove(fpminmax_to, (const char *)fpminmax_from + fpminmax_skipped * fpminmax_each,
                    fpminmax_count * fpminmax_each);
}

#ifdef __cplusplus
/* These confirm a signature that was guessed. Same has no size unless its two types are one. */
namespace fpminmax {
template <class A_, class B_> struct Same;
template <class A_> struct Same<A_, A_> {};
template <class T_> T_ &variable();
template <class T_> struct Bare { typedef T_ type; };
template <class T_> struct Bare<const T_> : Bare<T_> {};
template <class T_> struct Bare<T_ &> : Bare<T_> {};

/* An object with one operator() must take two of T, and not merely convert them. */
template <class T_, class R_, class C_, class... A_> Same<void(T_, T_), void(typename Bare<A_>::type...)> of_two(R_ (C_::*)(A_...) const);
template <class T_, class R_, class C_, class... A_> Same<void(T_, T_), void(typename Bare<A_>::type...)> of_two(R_ (C_::*)(A_...));
template <class T_> Same<T_, void> of_two(...);
template <class T_, class F_> auto taking(const F_ &, int) -> decltype(of_two<T_>(&F_::operator())) *;
template <class T_, class F_, class = int F_::*> Same<T_, T_> *taking(const F_ &, long);
}
#endif
