"""A neural network joint model as a second-pass feature (Devlin et al. 2014), in NumPy alone.

`events` says what is predicted from what, `network` how, `training` how that is learned, and
`joint_model` puts them together. It learns from the training corpus and nothing else.
"""
