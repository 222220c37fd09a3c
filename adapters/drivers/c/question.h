/* What a question about a type may use. It follows the subject's source, and includes nothing.
   A source may have a macro T, so no name here is a single letter. */
#define FPMINMAX_ANSWER static __attribute__((used))

#ifdef __cplusplus
namespace fpminmax {
/* An argument as the call will pass it: a variable, unless the parameter wants a temporary. */
template <class T_> struct Passed { static T_ &get(); };
template <class T_> struct Passed<T_ &&> { static T_ &&get(); };

/* A template's instance has no members until its size is asked for. */
template <class T_, unsigned = sizeof(T_)> char complete(int);
template <class T_> char complete(long);
template <class T_> struct Complete { typedef decltype(complete<T_>(0)) type; };
template <class T_> struct Complete<T_ *> : Complete<T_> {};
/* The parameter tells the result's size, which gcc leaves out of a vector that a template deduced. */
template <class T_> char (*size(int))[sizeof(T_)];
template <class T_> char (*size(long))[1];
template <class R_, class...> struct Giving { typedef R_ (*type)(decltype(size<R_>(0))); };

/* Its type is that of a function that gives what the callee gives for these parameters, or char. */
template <class Callee, class Ignored, class... A_,
          class R_ = decltype(Callee()(Passed<A_>::get()...))>
typename Giving<R_, typename Complete<R_>::type, typename Complete<A_>::type...>::type result(Ignored (*)(A_...), int);
template <class Callee, class Parameters> char result(Parameters, long);

/* The same type, once its classes have their members. */
template <class R_, class... A_>
auto completed(R_ (*given)(A_...), void (*)(typename Complete<R_>::type, typename Complete<A_>::type...) = 0) -> decltype(given);

/* The type of a function, or of the one operator() of an object. */
template <class R_, class C_, class... A_> auto of_member(R_ (C_::*)(A_...)) -> R_ (*)(A_...);
template <class R_, class C_, class... A_> auto of_member(R_ (C_::*)(A_...) const) -> R_ (*)(A_...);
template <class Later, class R_, class... A_> auto signature(R_ (*)(A_...)) -> R_ (*)(A_...);
template <class Later, class F_> auto signature(const F_ &) -> decltype(of_member(&F_::operator()));
template <class Later, class F_> F_ *address(const F_ &);
}
#endif
