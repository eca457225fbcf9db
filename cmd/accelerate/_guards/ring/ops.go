package ring

import "github.com/negacyclic/negacyclic/compat/patched"

// What each vector operation is made of.
var (
	opSum                     = patched.Op{First: patched.Plus | patched.LessOneQ}
	opLazySum                 = patched.Op{First: patched.Plus}
	opDifference              = patched.Op{First: patched.Plus | patched.Minus | patched.LessOneQ}
	opLazyDifference          = patched.Op{First: patched.Plus | patched.Minus}
	opNegation                = patched.Op{First: patched.Minus}
	opReduction               = patched.Op{Times: patched.One}
	opIntoMontgomery          = patched.Op{Times: patched.R}
	opOutOfMontgomery         = patched.Op{Times: patched.OverR}
	opPlainProduct            = patched.Op{Times: patched.Row}
	opAddedPlainProduct       = patched.Op{Times: patched.Row, Finish: patched.Plus | patched.LessOneQ}
	opLazilyAddedPlainProduct = patched.Op{Times: patched.Row, Finish: patched.Plus}
	opProduct                 = patched.Op{Times: patched.RowOverR}
	opAddedProduct            = patched.Op{Times: patched.RowOverR, Finish: patched.Plus | patched.LessOneQ}
	opLazilyAddedProduct      = patched.Op{Times: patched.RowOverR, Finish: patched.Plus}
	opSubtractedProduct       = patched.Op{Times: patched.RowOverR, Finish: patched.Plus | patched.Minus | patched.LessOneQ}
	opLazilySubtractedProduct = patched.Op{Times: patched.RowOverR, Finish: patched.Plus | patched.Minus}
	opNegatedProduct          = patched.Op{Times: patched.RowOverR, Finish: patched.Minus}
	opScalarSum               = patched.Op{First: patched.PlusS | patched.LessOneQ}
	opLazyScalarSum           = patched.Op{First: patched.PlusS}
	opScalarDifference        = patched.Op{First: patched.MinusS | patched.LessOneQ}
	opReflection              = patched.Op{First: patched.Minus | patched.PlusQ | patched.PlusS}
	opMultiple                = patched.Op{Times: patched.ScalarOverR}
	opAddedMultiple           = patched.Op{Times: patched.ScalarOverR, Finish: patched.Plus | patched.LessOneQ}
	opMultiplePlusScalar      = patched.Op{Times: patched.ScalarOverR, Finish: patched.PlusS | patched.LessOneQ}
	opMultipleOfScalarSum     = patched.Op{First: patched.PlusS, Times: patched.ScalarOverR}
	opMultipleOfSum           = patched.Op{First: patched.Plus, Times: patched.ScalarOverR}
	opMultipleOfDifference    = patched.Op{First: patched.Plus | patched.Minus | patched.PlusQ, Times: patched.ScalarOverR}
)
