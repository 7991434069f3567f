; A smoothed Nebulabrot, with a curve of its own on each channel's layer.
;
;   examples/run curves "size=1600x1200 seconds=10" graded.png

(define (main settings file)
  (let* ((result (buddhabrot-new (string-append "preset=nebulabrot smooth=1.5 " settings)))
         (image (car result))
         (layers (layers-of (cadr result))))
    (curves (car layers) #(0.0 0.0  0.3 0.36  1.0 1.0))               ; lifts the red
    (curves (cadr layers) #(0.0 0.0  0.3 0.22  0.7 0.72  1.0 1.0))    ; steepens the green
    (curves (caddr layers) #(0.0 0.0  0.2 0.24  1.0 0.95))            ; softens the blue
    (gimp-image-flatten image)
    (to-8-bits image)
    (save-file image file)))
